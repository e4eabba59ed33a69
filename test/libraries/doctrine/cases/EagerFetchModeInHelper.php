<?php

namespace App\Cases;

use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;
use Doctrine\ORM\Mapping\ClassMetadata;
use Doctrine\ORM\Query;

class EagerFetchModeInHelper
{
    public function run(EntityManagerInterface $em)
    {
        $query = $em->getRepository(Book::class)->createQueryBuilder('b')->getQuery();
        $books = $this->withAuthors($query)->getResult();
        return array_map(fn ($book) => $book->getAuthor()->getName(), $books);
    }

    private function withAuthors(Query $query): Query
    {
        $query->setFetchMode(Book::class, 'author', ClassMetadata::FETCH_EAGER);
        return $query;
    }
}
