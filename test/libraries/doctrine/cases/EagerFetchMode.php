<?php

namespace App\Cases;

use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;
use Doctrine\ORM\Mapping\ClassMetadata;

class EagerFetchMode
{
    public function run(EntityManagerInterface $em)
    {
        $query = $em->getRepository(Book::class)->createQueryBuilder('b')->getQuery();
        $query->setFetchMode(Book::class, 'author', ClassMetadata::FETCH_EAGER);
        $books = $query->getResult();
        return array_map(fn ($book) => $book->getAuthor()->getName(), $books);
    }
}
