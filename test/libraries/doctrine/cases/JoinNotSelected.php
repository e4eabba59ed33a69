<?php

namespace App\Cases;

use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;

class JoinNotSelected
{
    public function run(EntityManagerInterface $em)
    {
        $books = $em->getRepository(Book::class)->createQueryBuilder('b')
            ->join('b.author', 'a')->getQuery()->getResult();
        return array_map(fn ($book) => $book->getAuthor()->getName(), $books);
    }
}
